<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<OfficeApp
  xmlns="http://schemas.microsoft.com/office/appforoffice/1.1"
  xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xmlns:bt="http://schemas.microsoft.com/office/officeappbasictypes/1.0"
  xsi:type="TaskPaneApp">
  <!-- Workbooks store their settings under this id, so it never changes. -->
  <Id>9d2e5aed-4fdf-4dc9-969d-a233a6168ad0</Id>
  <Version>1.2.0.0</Version>
  <ProviderName>Headroom</ProviderName>
  <DefaultLocale>en-US</DefaultLocale>
  <DisplayName DefaultValue="Headroom"/>
  <Description DefaultValue="Forecasts mobile-network KPIs, and shows which elements run out of capacity, and when."/>
  <IconUrl DefaultValue="https://localhost:3443/assets/icon-32.png"/>
  <HighResolutionIconUrl DefaultValue="https://localhost:3443/assets/icon-64.png"/>
  <SupportUrl DefaultValue="https://localhost:3443/index.html"/>
  <Hosts>
    <Host Name="Workbook"/>
  </Hosts>
  <Requirements>
    <Sets>
      <Set Name="ExcelApi" MinVersion="1.7"/>
      <Set Name="SharedRuntime" MinVersion="1.1"/>
    </Sets>
  </Requirements>
  <DefaultSettings>
    <SourceLocation DefaultValue="https://localhost:3443/taskpane.html"/>
  </DefaultSettings>
  <Permissions>ReadWriteDocument</Permissions>
  <VersionOverrides xmlns="http://schemas.microsoft.com/office/taskpaneappversionoverrides" xsi:type="VersionOverridesV1_0">
    <Hosts>
      <Host xsi:type="Workbook">
        <Runtimes>
          <Runtime resid="Pane.Url" lifetime="long"/>
        </Runtimes>
        <AllFormFactors>
          <ExtensionPoint xsi:type="CustomFunctions">
            <Script>
              <SourceLocation resid="Functions.Script.Url"/>
            </Script>
            <Page>
              <SourceLocation resid="Pane.Url"/>
            </Page>
            <Metadata>
              <SourceLocation resid="Functions.Metadata.Url"/>
            </Metadata>
            <Namespace resid="Functions.Namespace"/>
          </ExtensionPoint>
        </AllFormFactors>
        <DesktopFormFactor>
          <GetStarted>
            <Title resid="Name"/>
            <Description resid="GetStarted.Text"/>
            <LearnMoreUrl resid="Browser.Url"/>
          </GetStarted>
          <FunctionFile resid="Pane.Url"/>
          <ExtensionPoint xsi:type="PrimaryCommandSurface">
            <OfficeTab id="TabHome">
              <Group id="Headroom.Group">
                <Label resid="Group.Label"/>
                <Icon>
                  <bt:Image size="16" resid="Icon.16"/>
                  <bt:Image size="32" resid="Icon.32"/>
                  <bt:Image size="80" resid="Icon.80"/>
                </Icon>
                <Control xsi:type="Button" id="Headroom.ShowPane">
                  <Label resid="Name"/>
                  <Supertip>
                    <Title resid="Name"/>
                    <Description resid="Button.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Icon.16"/>
                    <bt:Image size="32" resid="Icon.32"/>
                    <bt:Image size="80" resid="Icon.80"/>
                  </Icon>
                  <Action xsi:type="ShowTaskpane">
                    <SourceLocation resid="Pane.Url"/>
                  </Action>
                </Control>
                <Control xsi:type="Button" id="Headroom.Run">
                  <Label resid="Run.Label"/>
                  <Supertip>
                    <Title resid="Run.Label"/>
                    <Description resid="Run.Tip"/>
                  </Supertip>
                  <Icon>
                    <bt:Image size="16" resid="Run.Icon.16"/>
                    <bt:Image size="32" resid="Run.Icon.32"/>
                    <bt:Image size="80" resid="Run.Icon.80"/>
                  </Icon>
                  <Action xsi:type="ExecuteFunction">
                    <FunctionName>run</FunctionName>
                  </Action>
                </Control>
              </Group>
            </OfficeTab>
          </ExtensionPoint>
        </DesktopFormFactor>
      </Host>
    </Hosts>
    <Resources>
      <bt:Images>
        <bt:Image id="Icon.16" DefaultValue="https://localhost:3443/assets/icon-16.png"/>
        <bt:Image id="Icon.32" DefaultValue="https://localhost:3443/assets/icon-32.png"/>
        <bt:Image id="Icon.80" DefaultValue="https://localhost:3443/assets/icon-80.png"/>
        <bt:Image id="Run.Icon.16" DefaultValue="https://localhost:3443/assets/run-16.png"/>
        <bt:Image id="Run.Icon.32" DefaultValue="https://localhost:3443/assets/run-32.png"/>
        <bt:Image id="Run.Icon.80" DefaultValue="https://localhost:3443/assets/run-80.png"/>
      </bt:Images>
      <bt:Urls>
        <bt:Url id="Pane.Url" DefaultValue="https://localhost:3443/taskpane.html"/>
        <bt:Url id="Browser.Url" DefaultValue="https://localhost:3443/index.html"/>
        <bt:Url id="Functions.Script.Url" DefaultValue="https://localhost:3443/functions.js"/>
        <bt:Url id="Functions.Metadata.Url" DefaultValue="https://localhost:3443/functions.json"/>
      </bt:Urls>
      <bt:ShortStrings>
        <bt:String id="Name" DefaultValue="Headroom"/>
        <bt:String id="Group.Label" DefaultValue="Capacity"/>
        <bt:String id="Functions.Namespace" DefaultValue="HEADROOM"/>
        <bt:String id="Run.Label" DefaultValue="Run"/>
      </bt:ShortStrings>
      <bt:LongStrings>
        <bt:String id="GetStarted.Text" DefaultValue="Choose Headroom on the Home tab, then paste an export or load the sample."/>
        <bt:String id="Button.Tip" DefaultValue="Forecast KPIs, and find the elements that run out of capacity."/>
        <bt:String id="Run.Tip" DefaultValue="Run the tab that is open in the pane, or else the one that ran last."/>
      </bt:LongStrings>
    </Resources>
  </VersionOverrides>
</OfficeApp>
